criterion = dependency('criterion')
support = declare_dependency(
  link_with: static_library('support', 'support/scratch.c', dependencies: [engine, criterion]),
  dependencies: [shell, criterion],
)

# One Criterion program for each folder of the source. A folder's build file adds its entry.
unit_tests = {}
subdir('base')
subdir('conv')
subdir('storage')
subdir('dict')
subdir('selectlist')
subdir('access')
subdir('tcl/editor')

finds_leaks = {'LSAN_OPTIONS': 'detect_leaks=1'}
foreach name, sources : unit_tests
  program = executable(
    name + '-tests',
    sources,
    dependencies: support,
    c_args: '-Og',
    link_args: program_link_args,
  )
  # Codes live in arenas, and the replay of the fuzz seeds looks for their leaks.
  test(name, program, env: name == 'conv' ? {} : finds_leaks, timeout: 600)
endforeach

# Some tests cannot run under a sanitizer, nor with gcov's counters.
instrument = get_option('b_coverage') ? 'gcov' : get_option('b_sanitize')

python = find_program('python3')
foreach tool : ['check_includes', 'count_tests', 'run_transcripts']
  test(tool, python, args: files('tools/test_' + tool + '.py'), suite: 'python', timeout: 300)
endforeach

# Transcripts are found when meson configures, which `./dev test` makes it do each time.
if is_variable('pickaxe')
  subdir('access/formats')
  subdir('fuzz')
  subdir('lib')
  subdir('limits')
  subdir('packaging')
  subdir('reliability')
  subdir('tcl/help')
  subdir('tcl/terminal')
  test(
    'docs',
    python,
    args: ['-B', files('docs/test_examples.py')],
    env: finds_leaks + {'PICKAXE': pickaxe.full_path()},
    depends: pickaxe,
    timeout: 300,
  )
  runner = files('run-transcripts')
  folder = meson.current_source_dir() / 'transcripts'
  listing = run_command(python, runner, '--list', folder, check: true)
  foreach path : listing.stdout().strip().split('\n')
    name = path.replace(folder + '/', '')
    test(
      name,
      python,
      args: [runner, '--program', pickaxe, path],
      # Meson's filling of fresh memory doubles their time. AddressSanitizer fills it when it runs them.
      env: {'MALLOC_PERTURB_': '0'},
      suite: name.startswith('access/pipeline/') ? ['transcripts', 'threads'] : ['transcripts'],
      timeout: 300,
    )
  endforeach
endif
