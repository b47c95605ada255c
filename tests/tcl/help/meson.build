test(
  'help',
  python,
  args: ['-B', files('test_help.py')],
  env: {'PICKAXE': pickaxe.full_path()},
  depends: pickaxe,
  timeout: 600,
)
