import { Problem, withPlace } from '../../base/problem.ts';
import { evaluateExpression } from '../../formats/expression.ts';
import { checkMembers, objectAt, readJson, stringAt } from '../../formats/json/values.ts';
import { defineOperation } from '../operation.ts';
import { object, relations, text } from '../schemas.ts';
import { CALCULUS_PARAM, relationsReply, TABLE_LOOKUP } from './lookups.ts';

const MAX_EXPRESSION_LENGTH = 100_000;

export const expression = defineOperation({
  ...TABLE_LOOKUP,
  name: 'expression',
  method: 'POST',
  // A long expression would hold up the main thread.
  execution: 'pool',
  path: '/v1/calculi/:id/expression',
  summary: 'Evaluate an expression over relations',
  description: 'Names, patterns, and calls of compose, converse, complement, union, intersection and minus.',
  params: CALCULUS_PARAM,
  body: { reads: 'json', schema: object({ expression: text() }, { expression: 'compose(errs, converse(bsef))' }) },
  replies: { 200: object({ relations }, { relations: ['rrrb'] }) },
  run({ params, source }, context) {
    const calculus = context.catalog.get(params.id);
    const body = objectAt(readJson(source, context), '', 'an object with an expression');
    checkMembers(body, '', ['expression']);
    const given = stringAt(body.expression, '/expression');
    if (given.length > MAX_EXPRESSION_LENGTH) {
      throw new Problem('too-large', `An expression may have ${MAX_EXPRESSION_LENGTH} characters. Split it.`);
    }
    try {
      return relationsReply(calculus, evaluateExpression(calculus, given, context.limits));
    } catch (error) {
      throw withPlace(error, { pointer: '/expression' });
    }
  },
});
