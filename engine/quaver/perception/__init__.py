"""How vibration is seen: waveforms, contrast sensitivity, flash limits and colour."""
