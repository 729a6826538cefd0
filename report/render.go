package report

import (
	"bytes"
	"crypto/sha256"
	"embed"
	"encoding/base64"
	"encoding/json"
	"errors"
	"fmt"
	"html/template"
	"io"
	"io/fs"
)

//go:embed page
var files embed.FS

var pageTemplate = template.Must(template.ParseFS(files, "page/page.html"))

func render(w io.Writer, page *content) error {
	// Marshal escapes <, > and &, so no text can close the element that holds it.
	data, err := json.Marshal(page)
	if err != nil {
		return err
	}
	scripts, scriptsErr := join("page/*.js")
	style, styleErr := join("page/*.css")
	if err := errors.Join(scriptsErr, styleErr); err != nil {
		return err
	}
	script := "'use strict';\n" + scripts + "start();\n"
	return pageTemplate.Execute(w, map[string]any{
		"Page":   page,
		"Data":   template.JS(data),
		"Script": template.JS(script),
		"Style":  template.CSS(style),
		// The browser is told to load nothing, and to run only this script.
		"Policy": fmt.Sprintf("default-src 'none'; img-src data:; base-uri 'none'; form-action 'none'; script-src %s; style-src %s", digest(script), digest(style)),
	})
}

func join(pattern string) (string, error) {
	names, err := fs.Glob(files, pattern)
	if err != nil {
		return "", err
	}
	var all bytes.Buffer
	for _, name := range names {
		text, err := files.ReadFile(name)
		if err != nil {
			return "", err
		}
		// Browsers drop carriage returns before they check a digest.
		all.Write(bytes.ReplaceAll(text, []byte("\r"), nil))
	}
	return all.String(), nil
}

func digest(text string) string {
	sum := sha256.Sum256([]byte(text))
	return "'sha256-" + base64.StdEncoding.EncodeToString(sum[:]) + "'"
}
