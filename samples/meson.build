sample_files = files(
  'CUSTOMERS.dict.items',
  'CUSTOMERS.items',
  'INVENTORY.dict.items',
  'INVENTORY.items',
  'MD.items',
  'ORDERS.dict.items',
  'ORDERS.items',
  'PRODUCTS.dict.items',
  'PRODUCTS.items',
  'REPORTS.items',
  'SA-CUSTOMER.dict.items',
  'SA-CUSTOMER.items',
  'SA-OPTION.dict.items',
  'SA-OPTION.items',
  'SA-ORDER.dict.items',
  'SA-ORDER.items',
  'SA-PRODUCT.dict.items',
  'SA-PRODUCT.items',
  'SALES-DETAIL.dict.items',
  'SALES-DETAIL.items',
  'STOCK-DETAIL.dict.items',
  'STOCK-DETAIL.items',
)
install_data(sample_files, install_dir: get_option('datadir') / 'pickaxe/samples')

# --demo reads a copy inside the program, so that it works wherever the program is put.
samples_source = custom_target(
  'samples',
  input: sample_files,
  output: 'samples.c',
  command: [find_program('../tools/embed-files'), 'samples/samples.h', 'Sample', 'sample', '@INPUT@'],
  capture: true,
)
