## 6,000 orders in several batches, and `alike`, which runs sentences in several ways.
@file make-orders
BEGIN {
    for (i = 1; i <= 6000; i++) {
        printf "[\"INV*%d\",\"C%d\",\"%d\",[\"P%d\",\"P%d\"],[\"%d\",\"%d\"],\"%0150d\"]\n",
            i, i * 7 % 100, 20000 + i * 13 % 365, i % 40, i * 3 % 40, i, 2 * i, i
    }
}
@end
@file alike
# Prints the output of one thread, if the other ways give the same bytes.
sentences=()
for sentence in "$@"; do sentences+=(-c "$sentence"); done
pickaxe --threads 1 "${sentences[@]}" > one || exit
for way in '2' '7' '7 --sort-memory 32K'; do
    pickaxe --threads $way "${sentences[@]}" | cmp - one >&2 || exit
done
cat one
@end
@items DICT ORDERS
["CUSTOMER","A","1","","","","","","","L","8"]
["REGION","A","1","","","","","","TCUSTOMERS;X;;1","L","8"]
["DATE","A","2","","","","","D2/","","R","8"]
["PRODUCT","A","3","","C;4","","","","","R","8"]
["QTY","A","4","","D;3","","","","","R","10"]
@end
$ pickaxe -c 'CREATE-FILE CUSTOMERS' >/dev/null; awk -f make-orders | pickaxe --threads 7 -c 'IMPORT ORDERS "-"'
6000 ITEMS IMPORTED.
$ seq 0 99 | awk '{ printf "[\"C%d\",\"R%d\"]\n", $1, $1 % 2 }' | pickaxe -c 'IMPORT CUSTOMERS "-"'
100 ITEMS IMPORTED.
