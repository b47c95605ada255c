# Debian's openpyxl belongs to Debian's Python, which need not be the first on the PATH.
has_openpyxl = run_command(python, '-c', 'import openpyxl', check: false).returncode() == 0

# test_postgres.py starts a server, so `./dev postgres` runs it.
foreach subject : ['html', 'round_trip', 'sqlite', 'xlsx']
  test(
    'formats/' + subject,
    subject == 'xlsx' and not has_openpyxl ? find_program('/usr/bin/python3') : python,
    args: ['-B', files('test_' + subject + '.py')],
    env: {'PICKAXE': pickaxe.full_path()},
    depends: pickaxe,
    suite: 'formats',
    timeout: 300,
  )
endforeach
