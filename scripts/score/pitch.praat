# For each of 0.wav, 1.wav and so on, prints "clip", then rows of time, pitch and the voicing threshold that gave them.
form Pitch
    sentence folder
    natural count
endform
# The cost of an octave is the one that later versions of Praat use on low-passed sound.
thresholds# = {0.3, 0.45, 0.6}
for index from 0 to count - 1
    sound = Read from file: folder$ + "/" + string$ (index) + ".wav"
    filtered = Filter (pass Hann band): 0, 1200, 100
    appendInfoLine: "clip"
    for choice to size (thresholds#)
        selectObject: filtered
        pitch = To Pitch (ac): 0.01, 65, 15, "no", 0.03, thresholds# [choice], 0.055, 0.35, 0.14, 1100
        times# = List all frame times
        values# = List values in all frames: "hertz"
        for frame to size (times#)
            appendInfoLine: fixed$ (times# [frame], 4), " ", fixed$ (values# [frame], 2), " ", thresholds# [choice]
        endfor
        removeObject: pitch
    endfor
    removeObject: sound, filtered
endfor
