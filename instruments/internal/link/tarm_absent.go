//go:build !linux && !windows && !cgo

package link

import (
	"errors"
	"io"
)

func openTarm(string, int) (io.ReadWriteCloser, error) {
	return nil, errors.New(`on this system the back end "tarm" needs a build with cgo; use "bugst"`)
}
