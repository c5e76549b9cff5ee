package reports

import (
	"bytes"
	"errors"
	"fmt"
	"image"
	_ "image/jpeg" // a logo may be one
	"image/png"

	"golang.org/x/image/draw"
)

// A Logo is a small, opaque PNG.
type Logo []byte

// NewLogo takes a PNG or JPEG. Only its pixels get into a report.
func NewLogo(file []byte) (Logo, error) {
	const largestSide, width, height = 5000, 900, 300
	size, _, err := image.DecodeConfig(bytes.NewReader(file))
	if err != nil || size.Width < 1 || size.Height < 1 {
		return nil, errors.New("it is no PNG or JPEG picture")
	}
	if max(size.Width, size.Height) > largestSide {
		return nil, fmt.Errorf("it has %d × %d pixels, beyond the limit of %d a side", size.Width, size.Height, largestSide)
	}
	picture, _, err := image.Decode(bytes.NewReader(file))
	if err != nil {
		return nil, fmt.Errorf("the picture is damaged: %w", err)
	}
	scale := min(1, width/float64(size.Width), height/float64(size.Height))
	small := image.NewRGBA(image.Rect(0, 0, max(1, int(scale*float64(size.Width))), max(1, int(scale*float64(size.Height)))))
	draw.Draw(small, small.Bounds(), image.White, image.Point{}, draw.Src)
	draw.CatmullRom.Scale(small, small.Bounds(), picture, picture.Bounds(), draw.Over, nil)
	var logo bytes.Buffer
	err = png.Encode(&logo, small)
	return logo.Bytes(), err
}
