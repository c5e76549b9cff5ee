package meter

import "time"

// Rise is the time from the first sample until a signal stays above a share of its way
// from rest to its final value, the mean of its last quarter. The way may be downwards.
func (s Signal) Rise(rest, share float64) time.Duration {
	way := s.Final() - rest
	end := len(s.Samples)
	for end > 0 && (float64(s.Samples[end-1])-rest)*way > share*way*way {
		end--
	}
	return s.Rate.Duration(int64(end))
}

// Final is the mean of the last quarter.
func (s Signal) Final() float64 { return mean(s.Samples[len(s.Samples)*3/4:]) }
