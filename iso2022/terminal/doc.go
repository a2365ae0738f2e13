// Package terminal turns terminal logs and recordings into what a person saw.
//
//   - [Transcript] writes each line as it finally stood, as text or as a web page.
//   - A [Screen] takes writes and gives its cells.
//   - [Open] gives the frames of a [Recording], or its transcript or its last screen.
//   - A [Player] plays one on a real terminal.
//
// Raw logs, the typescripts of script(1), ttyrec and asciicast are told apart by
// their content, through gzip, bzip2, zstd and xz. Memory is flat for any input.
//
// A small log can ask for much time and output. For a stranger's log, use
// [TranscriptContext] with a deadline, and set Options.MaxOutput.
package terminal
