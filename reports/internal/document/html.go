package document

import (
	"bytes"
	_ "embed" // for the page's template
	"encoding/base64"
	"fmt"
	"html/template"
	"io"
	"sync"

	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"radiobench/internal/plaintext"
)

//go:embed page.html
var pageSource string

var page = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("page").Funcs(template.FuncMap{"text": plaintext.Line, "image": image, "png": png, "quoted": quoted}).Parse(pageSource))
})

// WriteHTML writes one page that needs no other file and runs no script.
func (d *Document) WriteHTML(w io.Writer) error { return page().Execute(w, d) }

// quoted is a CSS string. The template would take text with a colon for a URL, and drop it.
func quoted(text string) template.CSS {
	escaped := []byte{'"'}
	for _, r := range plaintext.Line(text) {
		escaped = fmt.Appendf(escaped, `\%06x`, r)
	}
	return template.CSS(append(escaped, '"'))
}

func png(data []byte) template.URL {
	return template.URL("data:image/png;base64," + base64.StdEncoding.EncodeToString(data))
}

// image embeds a figure as a picture, in which a browser runs and fetches nothing.
func image(f Figure) (template.URL, error) {
	canvas := vgsvg.New(figureWidth, figureHeight)
	f.Plot.Draw(draw.New(canvas))
	var svg bytes.Buffer
	if _, err := canvas.WriteTo(&svg); err != nil {
		return "", err
	}
	// Arial has the same metrics, for readers who lack Liberation Sans.
	picture := bytes.ReplaceAll(svg.Bytes(), []byte("font-family:Liberation Sans"), []byte("font-family:Liberation Sans,Arial,sans-serif"))
	return template.URL("data:image/svg+xml;base64," + base64.StdEncoding.EncodeToString(picture)), nil
}
