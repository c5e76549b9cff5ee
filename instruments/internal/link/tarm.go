//go:build linux || windows || cgo

package link

import (
	"errors"
	"io"

	"github.com/tarm/serial"
)

func openTarm(name string, baud int) (io.ReadWriteCloser, error) {
	port, err := serial.OpenPort(&serial.Config{Name: name, Baud: baud, ReadTimeout: pollTime})
	if err != nil {
		return nil, err
	}
	if err := port.Flush(); err != nil {
		return nil, errors.Join(err, port.Close())
	}
	return port, nil
}
