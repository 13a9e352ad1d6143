# For each WAV file of a folder, prints two lines: the pitch every 10 ms by autocorrelation, then by cross-correlation.
form Opinions
    sentence folder
    positive ceiling_hz
endform
files = Create Strings as file list: "files", folder$ + "/*.wav"
count = Get number of strings
for index to count
    selectObject: files
    name$ = Get string: index
    sound = Read from file: folder$ + "/" + name$
    seconds = Get total duration
    times# = (to# (floor (seconds * 100)) - 1) / 100
    # A first pass finds the range, so that the second can use the shortest window that holds it.
    rough = To Pitch: 0.02, 55, ceiling_hz
    low = Get quantile: 0, 0, 0.15, "Hertz"
    high = Get quantile: 0, 0, 0.85, "Hertz"
    lowest = if low = undefined then 55 else min (150, max (50, 0.62 * low)) fi
    highest = if high = undefined then ceiling_hz else min (ceiling_hz, 2.2 * high) fi
    selectObject: sound
    filtered = Filter (pass Hann band): 35, max (1500, 2 * highest), 20
    byAcf = To Pitch (ac): 0.01, lowest, 15, "no", 0.02, 0.5, 0.02, 0.35, 0.14, highest
    values# = List values at times: times#, "hertz", "linear"
    appendInfoLine: name$, " ", values#
    selectObject: filtered
    byCcf = To Pitch (cc): 0.01, lowest, 15, "no", 0.02, 0.55, 0.02, 0.35, 0.14, highest
    values# = List values at times: times#, "hertz", "linear"
    appendInfoLine: name$, " ", values#
    removeObject: sound, rough, filtered, byAcf, byCcf
endfor
