const TEST_FILE =
  /(?:^|\/)(?:test_[^/]*\.py|tests\.py)$|(?:[._](?:test|spec)|Tests?)\.(?:[cm]?[jt]sx?|py|rb|go|java|kt|php|swift)$/;

export const isTestFile = (path: string): boolean => TEST_FILE.test(path);
