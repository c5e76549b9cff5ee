package soundcard

import (
	"fmt"
	"strings"

	"radiobench/internal/suggest"
)

// choose returns the index of the device that name means, among those that have
// enough channels. A whole name goes before a part of one.
func choose(devices []Device, name, direction string, wanted int, has func(Device) int) (int, error) {
	var names []string
	var partly []int
	for i, device := range devices {
		if has(device) == 0 {
			continue
		}
		if names = append(names, device.Name); strings.EqualFold(device.Name, name) {
			partly = []int{i}
			break
		}
		if strings.Contains(strings.ToLower(device.Name), strings.ToLower(name)) {
			partly = append(partly, i)
		}
	}
	switch {
	case len(names) == 0:
		return 0, fmt.Errorf("no sound device with %s was found, so none called %q", direction, name)
	case len(partly) == 0:
		return 0, suggest.Unknown("sound device", name, names)
	case len(partly) > 1:
		return 0, fmt.Errorf("the sound device %q could be %q or %q; `bench devices` lists the whole names", name, devices[partly[0]].Name, devices[partly[1]].Name)
	case has(devices[partly[0]]) < wanted:
		return 0, fmt.Errorf("%q has %d %s, and %d are needed", devices[partly[0]].Name, has(devices[partly[0]]), direction, wanted)
	}
	return partly[0], nil
}
