package main

import "strings"

// conformingRadios sit just inside the tolerances, or take what the texts leave free as the
// reference radios do not.
func conformingRadios() []probe {
	set := strings.Fields
	const reference = "as the bench ships it"
	slowTrunked := set("timer_error_pct=9 retune_ms=34 threshold_dbm=-88.5 ffsk_deviation_hz=1735 ffsk_twist_db=1.3 speech_mute_db=37 mute_lead_ms=18 " +
		"reply_start_bits=33 traffic_reply_bits=33 unsolicited_link_bits=23 reply_tail_bits=1.5 speech_limit_hz=1980")
	fastTrunked := set("timer_error_pct=-9 retune_ms=5 threshold_dbm=-99.5 ffsk_deviation_hz=1265 reply_start_bits=21.5 traffic_reply_bits=21.5 " +
		"unsolicited_link_bits=13 first_try=1 error_correction=0")
	otherNumbers := []string{"highest_unit = 599", "highest_unit = 79", "highest_group = 97", "highest_group = 999\nbars_interfleet_groups = true",
		"highest_unit = 89", "highest_unit = 899", "highest_group = 995", "highest_group = 99"}
	return []probe{
		{Suite: "regionet43", Name: "reference", Description: reference},
		{
			Suite: "regionet43", Name: "slow", Description: "late and large at every limit; few options, no fall-back and no comprehensive hunt", Settings: slowTrunked,
			Declared: []string{
				`"status", "priority", "data", "short-data", "emergency", "include", "diversion", "call-queue", "do-not-disturb",`, "", `"receives-status", "receives-short-data",`, "",
				`"no-service-indication", "queued-indication", "ringing-indication", "diverted-indication",`, "", `"mark", "announcements", "remembers-channel", `, "",
				"fallback_channel = 100", "", "comprehensive_hunt_s = 12", "",
			},
		}, {
			Suite: "regionet43", Name: "fast", Description: "early and small at every limit; first try, no error correction, a national network and other parameters", Settings: fastTrunked,
			Declared: append(otherNumbers, "network = 6", "network = 2\nnational = true\nnt = 618\nrqr_info = 5", "zone_bits = 1\ncell_bits = 4", "zone_bits = 2\ncell_bits = 6",
				"cells = [8, 9]", "cells = [20, 21]", "identities = [11]", "identities = [300]", `category = "B"`, `category = "D"`, "nv = 2", "nv = 1", "nz1 = 1", "nz1 = 2",
				"hunt_s = 4", "hunt_s = 6", "tc_s = 10", "tc_s = 20", "tn_s = 3", "tn_s = 5"),
		},
		{Suite: "netzb", Name: "reference", Description: reference},
		{
			Suite: "netzb", Name: "marginal", Description: "37 channels, few options, and tones, times and carrier near their limits", NormalOnly: true,
			Declared: []string{`"50993"`, `"01114"`, "channels = 39", "channels = 37", "[5, 6]", "[18, 20]", "search_lamps = true", "", "dial_start_key = true", "",
				"charge_meter = true", "", "supply_v = 12.6", "supply_v = 25.2"},
			Settings: set("tone_error_pct=0.45 pulse_error_pct=-1.1 carrier_loss_s=8.7 signal_timeout_ms=585 dwell_ms=410 switching_ms=15 pulse_rise_ms=1 " +
				"tx_power_w=14.5 tx_freq_error_hz=-1400 tx_rise_ms=20 mic_distortion_pct=9"),
		},
		{Suite: "mpt1343", Name: "reference", Description: reference},
		{Suite: "mpt1343", Name: "slow", Description: "late and large at every limit; the other lengths of numbers", Settings: slowTrunked, Declared: otherNumbers},
		{
			Suite: "mpt1343", Name: "portable", Description: "early and small at every limit; one threshold, sub-band 1, and no preferred cells, time sharing or background search",
			Settings: fastTrunked, Declared: []string{
				`"remembers-channel", "networks",` + "\n]\nindividual_base", `"remembers-channel", "portable",` + "\n]\nindividual_base", "preferred_cells = [14, 13]", "",
				"time_shared_channels = [93]", "", "background = {", "# ", "[30, 51, 72]", "[530, 551, 572]", "lowest_channel = 20", "lowest_channel = 520", "highest_channel = 99", "highest_channel = 599",
			},
		},
		{Suite: "netzc", Name: "reference", Description: reference},
		{
			Suite: "netzc", Name: "marginal", Description: "another number, power and band; its selective call and its meters near their limits",
			Declared: []string{`"6215784"`, `"03165535"`, "strongest_level = 1", "strongest_level = 4", "extended_band = true", "extended_band = false",
				"measurement_ms = 150", "measurement_ms = 250", `emergency_number = "110"`, `emergency_number = "112"`},
			Settings: set("selcall_ms=27 selcall_lead_ms=80 selcall_power_w=0.9 extra_block=1 jitter_error_db=-3 field_error_db=2 power_error_db=1 noise_figure_db=13"),
		},
		{Suite: "annexA", Name: "reference", Description: reference},
		{Suite: "annexA", Name: "early", Description: "it answers as the window opens, and corrects no errors", Settings: set("reply_start_bits=20.5 error_correction=0")},
		{Suite: "annexA", Name: "late", Description: "its answer ends as the window closes, and it has 5 dB more noise", Settings: set("reply_start_bits=35.2 noise_figure_db=14")},
	}
}
