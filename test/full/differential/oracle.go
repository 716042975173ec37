// Reads [text, locale, values] cases as JSON, and prints what fmt or text/template makes of each, or null on an error.
package main

import (
	"encoding/json"
	"fmt"
	"os"
	"strconv"
	"strings"
	"text/template"
)

func sprintf(text string, values map[string]any) any {
	var arguments []any
	for n := 1; n <= len(values); n++ {
		arguments = append(arguments, values[strconv.Itoa(n)])
	}
	if len(arguments) == 0 && !strings.Contains(text, "%[") {
		return text
	}
	if result := fmt.Sprintf(text, arguments...); !strings.Contains(result, "%!") {
		return result
	}
	return nil
}

func execute(text string, values map[string]any) any {
	var result strings.Builder
	parsed, err := template.New("").Option("missingkey=error").Parse(text)
	if err != nil || parsed.Execute(&result, values) != nil {
		return nil
	}
	return result.String()
}

func main() {
	var cases [][]any
	if err := json.NewDecoder(os.Stdin).Decode(&cases); err != nil {
		panic(err)
	}
	render := map[string]func(string, map[string]any) any{"fmt": sprintf, "template": execute}[os.Args[1]]
	results := []any{}
	for _, each := range cases {
		results = append(results, render(each[0].(string), each[2].(map[string]any)))
	}
	json.NewEncoder(os.Stdout).Encode(results)
}
