export type LogLevel = 'debug' | 'info' | 'warn' | 'error';

export type LogFields = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** `event` is a stable id such as `dhcp.listening`. Text from clients goes in `fields`, never in `message`. */
export type Log = (level: LogLevel, event: string, message: string, fields?: LogFields) => void;
