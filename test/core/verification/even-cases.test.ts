import { testHalfOfCases } from './quick-cases.ts';

testHalfOfCases(0);
