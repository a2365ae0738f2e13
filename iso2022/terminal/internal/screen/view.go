package screen

// This file has the methods that read a screen without changing what it shows. Rows and columns count from 0.

// Cols returns the column count at which text wraps.
func (s *Screen) Cols() int { return s.cols }

// Rows returns the rows of the page that is shown. The slice is valid until the screen next changes.
func (s *Screen) Rows() []*Row { return s.rows }

// HasTimes reports whether [Screen.SetTime] has been called, so that the rows' times have a meaning.
func (s *Screen) HasTimes() bool { return s.hasTimes }

// LineFeed returns what LF does now, which may be a choice that the screen has made from the log.
func (s *Screen) LineFeed() LineFeed { return s.options.LineFeed }
