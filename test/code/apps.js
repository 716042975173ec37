/** Untranslated apps, as files. Each renders all of its text from its `App`. */

export const REACT = {
  'package.json': { dependencies: { react: '^19.0.0' } },
  'src/App.tsx': `// The shop's front page. 🌱
import { memo, type ReactNode, useCallback, useMemo, useState } from 'react';
import { Legacy } from './Legacy';
import { Review } from './Review';

const TIPS = ['Water in the morning.'];

const Icon = () => <svg viewBox="0 0 1 1"><path d="M 0 0 L 1 1" /></svg>;
const Bold = ({ children }: { children: ReactNode }) => <b>{children}</b>;

const Price = memo(({ amount }: { amount: number }) => (
  <p title={\`Only \${amount} euros\`}>Price: {amount.toFixed(2)} €</p>
));

function Greeting({ user, guest, badge }: { user?: { name: string }; guest?: { name: string }; badge: ReactNode }) {
  if (!user) return <p>Please sign in{guest?.name}.</p>;
  return <p>Welcome back, {user.name} {badge}!</p>;
}

function Rows({ tasks }: { tasks: string[] }) {
  return <ul>{tasks.map((t) => <li key={t} aria-label={'Task ' + t}>To do: {t}</li>)}</ul>;
}

export function App({ count = 2, hint = 'Nothing to see here.' }) {
  const [error, setError] = useState('');
  const [isOpen] = useState(count > 1);
  const save = useCallback(() => setError('Could not save your basket.'), []);
  const footer = useMemo(() => <footer>Grown in Åre — 種 😀</footer>, [count]);
  const toggle = isOpen ? 'Hide details' : 'Show details';
  console.log('Rendering the app now.');
  return (
    <main className="page wide dark">
      <h1>Seeds &amp; bulbs,&nbsp;Tom & Jerry&apos;s &#8220;best&#x201D; &check;</h1>
      <p>
        Read our <a href="https://shop.example/terms?a=1&b=2" title="Terms of sale">terms <em>and</em> conditions</a>{' '}
        before
        you <Bold>order</Bold>.
      </p>
      <p>Run <code>npm run sow</code> first,<br />then wait.</p>
      <p>You have {count} packet{count === 1 ? '' : 's'} in your basket.</p>
      <p>The shop is {isOpen ? 'open' : 'closed'} today.</p>
      <p>{count > 1 ? 'Many seeds' : \`Just \${count} seed\`}</p>
      <button type="button" onClick={save}>
        <Icon /> Save
      </button>
      <button type="button">{toggle}</button>
      <label>
        <input placeholder="Your e-mail" name="Email address" /> Keep me posted
      </label>
      <select aria-label="Size"><option value="s">Small bag</option><option>Large bag</option></select>
      <img alt="" src="/a.png" />
      <p data-no-translate>Acme Seed Company <b title="Not this">Ltd</b></p>
      <p>https://shop.example/help</p>
      {error && <p role="alert">Oh dear: {error}</p>}
      <Price amount={2.5} />
      <Greeting badge={null} />
      <Greeting user={{ name: "O'Neil" }} badge={<i>★</i>} />
      <Rows tasks={TIPS} />
      <Legacy name="Ada" />
      <Review post={{ tags: ['a', 'b'], count: 1200, town: null, seller: { url: '/ada' } }} stars={<b>★</b>} />
      <small>{hint}</small>
      {footer}
    </main>
  );
}
`,
  'src/Legacy.jsx': `import React from "react"

export class Legacy extends React.Component {
	render() {
		return <p title="An old component">Hello again, {this.props.name}</p>
	}
}
`,
  'src/types.ts': `import type { ReactNode } from 'react';

export interface ReviewProps {
  post: { tags: string[]; count: number; nick?: string; town: string | null; seller?: { url: string } };
  stars: ReactNode;
}
`,
  'src/Review.tsx': `import { useState } from 'react';
import type { ReviewProps } from './types';

export function Review({ post, stars }: ReviewProps) {
  const [reply] = useState<string | null>(null);
  const [isSeen] = useState(false);
  return (
    <article>
      <p>Rated {stars} by {post.nick}.</p>
      <p>From {post.nick || post.town}.</p>
      <p>Your reply: {reply}</p>
      <p>Seen: {isSeen}</p>
      <p>Tags: {post.tags.map((tag) => tag.toUpperCase())}</p>
      <p>Read {post.count.toFixed(0)} times</p>
      {post.seller && <p>Sold by <a href={post.seller.url}>a neighbour</a>.</p>}
    </article>
  );
}
`,
  'src/App.test.tsx': 'export const Sample = () => <p>Text in a test</p>;\n',
};

export const VUE = {
  'package.json': { dependencies: { vue: '^3.5.0' } },
  'src/App.vue': `<!-- 🌱 Å -->
<script setup lang="ts">
import { ref } from 'vue'
import Old from './Old.vue'

const props = defineProps({ count: { type: Number, default: 2 } })
const user = ref({ name: 'Ada' })
const error = ref('')
function save() {
  error.value = \`Could not save \${props.count} packets.\`
}
save()
</script>

<template>
  <main class="page wide">
    <h1>Seeds &amp; bulbs | write to help@shop.example {now}</h1>
    <p>
      Welcome back,
      {{ user.name }}!
    </p>
    <p>
      Read our <a href="/terms" title="Terms of sale">terms</a> before you order, {{ user.name }}.
    </p>
    <p>You have {{ count }} {{ count === 1 ? 'packet' : 'packets' }} left.</p>
    <p>The shop is <b v-if="count">open</b><b v-else>closed</b> today.</p>
    <p><b>Note</b><span> seeds are alive</span></p>
    <input placeholder="Your e-mail" :title='count ? "Some seeds" : "No seeds"' />
    <button @click="save">{{ error ? 'Try again' : 'Save' }}</button>
    <input type="submit" value="Order now" />
    <select><option>Large bag</option></select>
    <p v-for="t in ['a']" :key="t">Row {{ t }}</p>
    <p data-no-translate>Acme Seed Company</p>
    <p v-pre>Write {{ this }} here</p>
    <p>{{ error }}</p>
    <Old />
  </main>
</template>
`,
  'src/Old.vue': `<template>
  <p :title="\`Since \${year}\`">Grown in Åre — 種 😀 {{ message }}</p>
</template>

<script>
export default {
  data: () => ({ year: 1998, message: '', motto: 'We love small gardens.' }),
  created() {
    this.message = 'All is well.';
  },
};
</script>
`,
};
