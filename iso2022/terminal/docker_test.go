package terminal

import (
	"io"
	"strings"
	"testing"
)

const dockerLog = `{"log":"up\n","stream":"stdout","time":"2025-06-07T08:09:10Z"}
{"log":"down\n","stream":"stderr","time":"2025-06-07T08:09:10.001Z"}
`

func TestNextGivesADockerLogUnchangedUnlessAsked(t *testing.T) {
	for _, asks := range []bool{false, true} {
		recording := openString(t, dockerLog, Options{})
		want, format := dockerLog, Raw
		if asks {
			recording.DetectDockerJSON()
			want, format = "up\ndown\n", DockerJSON
		}
		var got []byte
		frame, err := recording.Next()
		for ; err == nil; frame, err = recording.Next() {
			got = append(got, frame.Data...)
			recording.DetectDockerJSON() // This is too late to change the format.
		}
		if string(got) != want || err != io.EOF || recording.Format() != format || recording.Timed() != asks {
			t.Errorf("got %q, %v, as %s", got, err, recording.Format())
		}
	}
}

func TestEveryPassDetectsADockerLog(t *testing.T) {
	recording := openString(t, dockerLog, Options{})
	for _, toTerminal := range []bool{false, true} {
		var played, written strings.Builder
		err := Player{Start: 1, ToTerminal: toTerminal}.Play(t.Context(), &played, recording)
		if played.String() != "up\r\ndown\r\n" || err != nil {
			t.Errorf("the player gives %q, %v", &played, err)
		}
		err = recording.WriteTranscript(&written)
		if strings.Join(strings.Fields(written.String()), " ") != "up down" || err != nil {
			t.Errorf("the transcript is %q, %v", &written, err)
		}
	}
}
