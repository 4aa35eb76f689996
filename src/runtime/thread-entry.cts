// Every thread of a pool starts here, and imports the module that `workerData.entry` names. Given that module itself,
// Piscina would load it with `require`, and Node 20 aborts the whole process if a thread is terminated in the middle of
// requiring an ES module. That happens whenever the service stops while a thread is starting.
import threads = require('node:worker_threads');

export = import(threads.workerData.entry).then((entry) => entry.default);
