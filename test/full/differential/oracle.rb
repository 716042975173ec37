# Reads [text, locale, values] cases as JSON, and prints what Ruby's I18n makes of each: its text, or null if it raises.
require 'i18n'
require 'json'

results = JSON.parse($stdin.read.force_encoding('UTF-8')).map do |text, _locale, values|
  I18n.interpolate(text, values.transform_keys(&:to_sym))
rescue StandardError
  nil
end
puts JSON.generate(results)
