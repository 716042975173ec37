import { type DocumentProps, Head, Html, Main, NextScript } from 'next/document';

export default function Document({ __NEXT_DATA__ }: DocumentProps) {
  return (
    <Html lang={__NEXT_DATA__.props.pageProps?.i18n?.labels.locale ?? 'en'}>
      <Head>
        <link rel="icon" href="/icon.svg" />
      </Head>
      <body>
        <Main />
        <NextScript />
      </body>
    </Html>
  );
}
