// What the guest's resolver reads. The numbers are IANA's.

const ON_BOTH = { echo: 7, discard: 9, daytime: 13, chargen: 19, time: 37, domain: 53 };
const ON_TCP = { ftp: 21, ssh: 22, telnet: 23, smtp: 25, finger: 79, http: 80, pop3: 110, https: 443 };
const ON_UDP = { tftp: 69, ntp: 123, snmp: 161, syslog: 514 };
const ALIASES: Readonly<Record<string, string | undefined>> = { smtp: 'mail', http: 'www' };

function services(protocol: string, ports: Readonly<Record<string, number>>): string[] {
  return Object.entries(ports).map(([name, port]) => `${name}\t${port}/${protocol}\t${ALIASES[name] ?? ''}`.trimEnd());
}

export const NETWORK_FILES = {
  '/etc/hosts': ['127.0.0.1\tlocalhost', '127.0.1.1\tguest'],
  '/etc/services': [...services('tcp', { ...ON_BOTH, ...ON_TCP }), ...services('udp', { ...ON_BOTH, ...ON_UDP })],
  '/etc/protocols': ['ip\t0\tIP', 'icmp\t1\tICMP', 'tcp\t6\tTCP', 'udp\t17\tUDP'],
};
