import { z } from 'zod';

// Unless told before any schema is built, zod tries to compile code, which the content policy reports as a violation.
z.config({ jitless: true });
