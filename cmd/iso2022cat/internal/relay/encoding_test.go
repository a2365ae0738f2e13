package relay

import "testing"

func TestWhichEncodingsCarryKeys(t *testing.T) {
	for label, want := range map[string]bool{
		"UTF-7": false, "dvb": false, "dvb:UTF-8": false,
		"HZ": true, "Shift_JIS": true, "terminal:Shift_JIS": true, "DIN_66003": true, "MARC-8-lossless": true,
		"hl7:ISO IR14": true, "ISO-2022-7:89": true, "UTF-8": true, "dicom:ISO_IR 13": true,
	} {
		if got := carriesKeys(profileOf(t, label)); got != want {
			t.Errorf("%s: got %v", label, got)
		}
	}
}
