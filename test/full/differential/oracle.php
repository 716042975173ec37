<?php
// Reads [text, locale, values] cases as JSON, and prints what a library makes of each: its text, or null if it throws.
require 'Symfony/Component/Translation/autoload.php';
require 'Illuminate/Translation/autoload.php';

$libraries = [
    'symfony' => function ($text, $locale, $values) {
        $marked = [];
        foreach ($values as $name => $value) $marked[$name[0] === '{' ? $name : "%$name%"] = $value;
        return (new Symfony\Component\Translation\IdentityTranslator())->trans($text, $marked, null, $locale);
    },
    'symfony-icu' => fn ($text, $locale, $values) =>
        (new Symfony\Component\Translation\Formatter\IntlFormatter())->formatIntl($text, $locale, $values),
    'laravel' => function ($text, $locale, $values) {
        $loader = (new Illuminate\Translation\ArrayLoader())->addMessages($locale, '*', ['key' => $text], '*');
        $translator = new Illuminate\Translation\Translator($loader, $locale);
        return is_numeric($values['count'] ?? null) ? $translator->choice('key', $values['count'], $values) : $translator->get('key', $values);
    },
];
$results = [];
foreach (json_decode(stream_get_contents(STDIN), true) as [$text, $locale, $values]) {
    try {
        $results[] = $libraries[$argv[1]]($text, strtr($locale, '-', '_'), $values);
    } catch (Throwable) {
        $results[] = null;
    }
}
echo json_encode($results, JSON_INVALID_UTF8_SUBSTITUTE);
