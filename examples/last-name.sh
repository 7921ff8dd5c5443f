#!/bin/sh
# rm removes a name, and the kernel frees a file when no name and no opener is left.
# Press F5. The run stops twice: look at the Call Stack to see which process lets go last.
#pragma break "iput with zero links"

echo hello >one
ln one two
ls -li

rm one # the file has another name, so the run does not stop here
rm two # rm itself frees the file: click its frames to read the source of rm

echo again >three
exec 3<three
rm three  # no name is left, but the shell has the file open
cat <&3
exec 3<&- # and so it is the shell's close that frees it
