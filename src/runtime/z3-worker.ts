// The thread in which Z3 runs. It posts each answer on a port, and then wakes the thread that is waiting for it.
import { type MessagePort, workerData } from 'node:worker_threads';
import type { ProverAnswer, VariableOrder } from '../realization/refute/prover.ts';

export interface Z3Query {
  /** Declarations and assertions in SMT-LIB. */
  script: string;
  order: VariableOrder;
  timeoutMs: number;
}

/** `ready` comes first. After `failed` the thread is of no more use. */
export type Z3Message = ProverAnswer | { status: 'ready' } | { status: 'failed'; reason: string };

export interface Z3Setup {
  port: MessagePort;
  /** Counts the messages that were posted. The other thread sleeps until this changes. */
  messageCount: Int32Array;
  memoryMb: number;
  /**
   * The thread ends itself after this long without a query. Its owner cannot time that, as it may be blocked in other
   * work.
   */
  idleMs: number;
}

const { port, messageCount, memoryMb, idleMs } = workerData as Z3Setup;

function send(message: Z3Message): void {
  port.postMessage(message);
  Atomics.add(messageCount, 0, 1);
  Atomics.notify(messageCount, 0);
}

const fail = (error: unknown): void => send({ status: 'failed', reason: String(error) });
process.on('uncaughtException', fail);

const { init, Z3_error_code, Z3_lbool } = await import('z3-solver');
const quiet = (): void => {};
const { Z3 } = await init({ print: quiet, printErr: quiet });
Z3.global_param_set('memory_max_size', String(memoryMb));

/** The values of nlsat's parameter `variable_ordering_strategy`. */
const STRATEGIES: Record<VariableOrder, number> = { default: 0, brown: 1 };

type Z3Context = ReturnType<typeof Z3.mk_context_rc>;
type Z3Solver = ReturnType<typeof Z3.mk_solver_from_tactic>;

/** The value of each variable in the solution that the solver has found, as SMT-LIB text. */
function readModel(context: Z3Context, solver: Z3Solver): Map<string, string> {
  const model = Z3.solver_get_model(context, solver);
  Z3.model_inc_ref(context, model);
  const values = new Map<string, string>();
  for (let index = 0; index < Z3.model_get_num_consts(context, model); index++) {
    const constant = Z3.model_get_const_decl(context, model, index);
    const name = Z3.get_symbol_string(context, Z3.get_decl_name(context, constant));
    const value = Z3.model_get_const_interp(context, model, constant);
    if (value) values.set(name, Z3.ast_to_string(context, value));
  }
  Z3.model_dec_ref(context, model);
  return values;
}

/**
 * Each query gets a new context, so none can affect the next. Z3's C API counts references, which we must do by hand.
 */
async function answer({ script, order, timeoutMs }: Z3Query): Promise<ProverAnswer> {
  const config = Z3.mk_config();
  const context = Z3.mk_context_rc(config);
  Z3.del_config(config);
  // This tactic is Z3's decision procedure for nonlinear real arithmetic without quantifiers.
  const tactic = Z3.mk_tactic(context, 'qfnra-nlsat');
  Z3.tactic_inc_ref(context, tactic);
  const solver = Z3.mk_solver_from_tactic(context, tactic);
  Z3.solver_inc_ref(context, solver);
  const params = Z3.mk_params(context);
  Z3.params_inc_ref(context, params);
  // Z3 takes whole milliseconds, and would read 0 as no limit.
  const wholeMs = Math.max(1, Math.ceil(timeoutMs));
  Z3.params_set_uint(context, params, Z3.mk_string_symbol(context, 'timeout'), wholeMs);
  Z3.params_set_uint(context, params, Z3.mk_string_symbol(context, 'variable_ordering_strategy'), STRATEGIES[order]);
  Z3.solver_set_params(context, solver, params);
  Z3.solver_from_string(context, solver, script);
  const code = Z3.get_error_code(context);
  if (code !== Z3_error_code.Z3_OK) throw new Error(Z3.get_error_msg(context, code));
  const verdict = await Z3.solver_check(context, solver);
  let result: ProverAnswer = { status: verdict === Z3_lbool.Z3_L_FALSE ? 'unsat' : 'unknown' };
  if (verdict === Z3_lbool.Z3_L_TRUE) result = { status: 'sat', model: readModel(context, solver) };
  Z3.params_dec_ref(context, params);
  Z3.solver_dec_ref(context, solver);
  Z3.tactic_dec_ref(context, tactic);
  Z3.del_context(context);
  return result;
}

// The first query also starts Z3's own threads and compiles its code, which must not count against a time-out.
const WARM_UP = '(declare-const x Real) (declare-const y Real) (assert (and (> (* x y) 1.0) (< (* x x y) (- x y))))';
await answer({ script: WARM_UP, order: 'default', timeoutMs: 10_000 });
const scheduleExit = (): NodeJS.Timeout => setTimeout(() => process.exit(), idleMs);
let idleTimer = scheduleExit();
port.on('message', async (query: Z3Query) => {
  clearTimeout(idleTimer);
  await answer(query).then(send, fail);
  idleTimer = scheduleExit();
});
send({ status: 'ready' });
