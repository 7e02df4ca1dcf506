export { mqtt } from "@pinflow/robots/mqtt";
export type { Broker, BrokerOptions } from "@pinflow/robots/mqtt";
