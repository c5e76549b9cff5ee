//go:build portaudio

package soundcard

import (
	"errors"
	"os"

	"golang.org/x/sys/unix"
)

// hushed runs do with standard error shut. While PortAudio looks for devices, ALSA
// and JACK complain there about each one that the machine does not have.
func hushed(do func() error) error {
	null, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0)
	if err != nil {
		return do()
	}
	saved, err := unix.Dup(unix.Stderr)
	if err != nil {
		return errors.Join(do(), null.Close())
	}
	return errors.Join(unix.Dup3(int(null.Fd()), unix.Stderr, 0), do(), unix.Dup3(saved, unix.Stderr, 0), unix.Close(saved), null.Close())
}
