//go:build portaudio && !linux

package soundcard

func hushed(do func() error) error { return do() }
