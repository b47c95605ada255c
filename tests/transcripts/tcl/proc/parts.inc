## "sh proc TEXT ARGUMENTS" runs TEXT as the script T. In it, ^ parts lines, ~ stands for a value
## mark and ` for a subvalue mark.
@file proc
printf '%s\n' "$1" | tr '^~`' '\n\375\374' > T
shift
exec pickaxe $OPTIONS -f T -- "$@"
@end
@items DICT PARTS
["NAME","A","1","Name","","","","","","L","8"]
["QTY","A","2","Qty","","","","","","R","4"]
@end
@items PARTS
["P1","Washer","40"]
["P2","Rivet","7"]
@end
