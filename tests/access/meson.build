unit_tests += {
  'access': files(
    'import/cell_test.c',
    'import/profile_test.c',
    'model.c',
    'model_random.c',
    'plan/plan_test.c',
    'report/groups_test.c',
    'selection/pattern_test.c',
    'selection/selection_test.c',
    'sentence/words_test.c',
    'thread/join_test.c',
  ),
}
