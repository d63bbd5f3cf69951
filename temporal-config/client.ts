import {
  Client,
  Connection,
  defaultGrpcRetryOptions,
  makeGrpcRetryInterceptor,
  type TLSConfig,
} from '@temporalio/client';

export const GRPC_INVALID_ARGUMENT = 3;

export interface TemporalSettings {
  address: string;
  namespace: string;
  taskQueue: string;
  tls?: TLSConfig | boolean | undefined;
  apiKey?: string | undefined;
}

/** Longer than the server holds a long poll for a workflow's result. */
const ANSWER_WITHIN_MS = 30_000;

/** gRPC has no deadline of its own. */
const retryingUntilDeadline: ReturnType<typeof makeGrpcRetryInterceptor> = (options, nextCall) =>
  makeGrpcRetryInterceptor(defaultGrpcRetryOptions())(
    { ...options, deadline: options.deadline ?? Date.now() + ANSWER_WITHIN_MS },
    nextCall,
  );

/** Connects on first use, so that the API takes messages while Temporal is down. */
export function createClient({
  address,
  namespace,
  tls,
  apiKey,
}: Omit<TemporalSettings, 'taskQueue'>): Client {
  const connection = Connection.lazy({
    address,
    tls,
    apiKey,
    connectTimeout: '2 seconds',
    interceptors: [retryingUntilDeadline],
    // gRPC would wait up to two minutes before it tries a server that has come back.
    channelArgs: { 'grpc.initial_reconnect_backoff_ms': 200, 'grpc.max_reconnect_backoff_ms': 1000 },
  });
  return new Client({ connection, namespace });
}

export function withinSeconds<Result>(
  client: Client,
  seconds: number,
  call: () => Promise<Result>,
): Promise<Result> {
  return client.withDeadline(Date.now() + seconds * 1000, call);
}

/** Throws unless the server answers and knows the namespace. */
export async function pingTemporal(client: Client): Promise<void> {
  await withinSeconds(client, 2, () =>
    client.workflowService.describeNamespace({ namespace: client.options.namespace }),
  );
}
