import { localeMiddleware } from '@localeops/sdk/next/middleware';
import { NextResponse } from 'next/server';
import { i18nConfig } from './i18n.config';

export default localeMiddleware(i18nConfig, () => NextResponse.next({ headers: { 'X-Frame-Options': 'DENY' } }));

export const config = { matcher: '/((?!_next/static|_next/image).*)' };
