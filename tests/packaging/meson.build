test(
  'packaging/usage',
  python,
  args: ['-B', files('test_usage.py')],
  env: {'PICKAXE': pickaxe.full_path()},
  depends: pickaxe,
  suite: 'python',
  timeout: 300,
)
# No plain program can link a library that is instrumented.
if instrument == 'none'
  test(
    'packaging/install',
    python,
    args: ['-B', files('test_install.py')],
    env: {'PICKAXE_BUILD': meson.project_build_root()},
    depends: [pickaxe, shared_pickaxe, static_pickaxe],
    timeout: 300,
  )
endif
