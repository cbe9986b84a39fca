package tides

import ("fmt"; "time")

// Tide is high water at Cádiz.
type Tide struct { Port string `json:"港"`; At time.Time }

func (t *Tide) Show(heights ...float64) (n int, err error) {
	for i, größe := range heights { go func() { done <- fmt.Sprintf("%d 🌊 %.2f\n", i, größe) }() }
	return 0x10, nil
}
