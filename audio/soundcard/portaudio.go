//go:build portaudio

package soundcard

import (
	"errors"
	"fmt"

	"github.com/gordonklaus/portaudio"

	"radiobench/audio"
)

type portAudio []*portaudio.DeviceInfo

func openDriver() (driver, error) {
	if err := hushed(portaudio.Initialize); err != nil {
		return nil, fmt.Errorf("cannot start PortAudio: %w", err)
	}
	infos, err := portaudio.Devices()
	if err != nil {
		return nil, errors.Join(err, portaudio.Terminate())
	}
	return portAudio(infos), nil
}

func (portAudio) close() error { return portaudio.Terminate() }

func (p portAudio) devices() []Device {
	devices := make([]Device, len(p))
	for i, info := range p {
		devices[i] = Device{
			Name: info.Name, System: info.HostApi.Name,
			Inputs: info.MaxInputChannels, Outputs: info.MaxOutputChannels, NativeRate: audio.Rate(info.DefaultSampleRate),
		}
	}
	return devices
}

func (p portAudio) start(input, output int, config Config, card *Card) (func() error, error) {
	// Sound systems copy a single output to both sides, which would modulate generator S.
	card.outputs = max(config.Outputs, min(2, p[output].MaxOutputChannels))
	stream, err := portaudio.OpenStream(portaudio.StreamParameters{
		Input:      portaudio.StreamDeviceParameters{Device: p[input], Channels: card.inputs, Latency: config.Buffer},
		Output:     portaudio.StreamDeviceParameters{Device: p[output], Channels: card.outputs, Latency: config.Buffer},
		SampleRate: float64(card.rate), Flags: portaudio.DitherOff,
		// With a fixed size, ALSA's PulseAudio plug-in slips every few seconds.
		FramesPerBuffer: portaudio.FramesPerBufferUnspecified,
	}, func(in, out [][]float32, _ portaudio.StreamCallbackTimeInfo, flags portaudio.StreamCallbackFlags) {
		card.exchange(in, out, flags&^portaudio.PrimingOutput != 0)
	})
	if err != nil {
		return nil, err
	}
	if err := stream.Start(); err != nil {
		return nil, errors.Join(err, stream.Close())
	}
	return stream.Close, nil
}
