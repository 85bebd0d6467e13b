/** One file of each kind, for the tests and as seeds for the fuzzer. */
export const dhcpdConf = String.raw`
authoritative; ddns-update-style standard; ignore client-updates; option domain-name "office.example";
option arch code 93 = unsigned integer 16;
option rfc3442-classless-static-routes code 121 = array of unsigned integer 8;
option phone code 224 = { boolean, ip-address };
option space ubnt; option ubnt.controller code 1 = ip-address;
class "ubnt" { match if substring(option vendor-class-identifier, 0, 4) = "ubnt"; vendor-option-space ubnt; option ubnt.controller 192.0.2.7; }
class "vm" { match if binary-to-ascii(16, 8, ":", substring(hardware, 1, 3)) = "0:50:56" or option agent.circuit-id = "lab"; }
class "staff" { match hardware; }
subclass "staff" 1:2:0:0:0:0:a; subclass "staff" 1:2:0:0:0:0:b;
shared-network lan {
  subnet 192.0.2.0 netmask 255.255.255.0 {
    option rfc3442-classless-static-routes 8, 10, 192, 0, 2, 9; option phone true 192.0.2.8;
    if exists user-class and option user-class = "iPXE" { filename "boot.ipxe"; }
    elsif option arch = 00:07 { filename "ipxe.efi"; } else { filename "undionly.kpxe"; }
  }
  pool { allow members of "staff"; deny members of "vm"; range 192.0.2.100 192.0.2.109; max-lease-time 600; }
  pool { deny unknown-clients; range 192.0.2.119 192.0.2.110; }
}
group { next-server 192.0.2.5;
  host wired { hardware ethernet 2:0:0:0:0:1; fixed-address 192.0.2.10; }
  host wireless { hardware ethernet 2:0:0:0:0:2; fixed-address 192.0.2.10; }
}
host thief { hardware ethernet 2:0:0:0:0:66; deny booting; }`;

export const dhcpdLeases = String.raw`
lease 192.0.2.100 { starts 1 2029/12/31 00:00:00; ends never; binding state active; hardware ethernet 02:00:00:00:00:09; }
lease 192.0.2.100 {
  starts 1 2029/12/31 12:00:00; ends epoch 1893542400; binding state active; next binding state free;
  hardware ethernet 02:00:00:00:00:0a; uid "\001\002};\""; client-hostname "a};\"b";
  set ddns-fwd-name = "desk.office.example"; set ddns-txt = "31aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaaa"; on expiry { log ("}"); }
}
lease 192.0.2.101 { ends never; binding state backup; }
lease 192.0.2.102 { ends never; binding state active; hardware ethernet 02:00:00:00:00:0b; set ddns-fwd-name = "b.office.example"; set ddns-dhcid = "\000\000\001x"; }
host omapi { dynamic; hardware ethernet 02:00:00:00:00:0c; fixed-address 192.0.2.12; }
host gone { dynamic; hardware ethernet 02:00:00:00:00:0d; fixed-address 192.0.2.13; } host gone { dynamic; deleted; }
failover peer "other" state { my state normal at 1 2029/12/31 00:00:00; }
server-duid "\000\003\000\001\002\000\000\000\000\377";
ia-pd "\000\000\000\007\000\003\000\001\002\000\000\000\000\016" { iaprefix 2001:db8:100::/56 { binding state active; ends never; } }`;

export const keaJson = `{ "Dhcp4": { // Comments of
  # three
  /* kinds */ "valid-lifetime": 4000,
  "option-def": [{ "name": "phone", "code": 224, "type": "record", "record-types": "uint16, string" }],
  "client-classes": [
    { "name": "voip", "test": "substring(option[60].hex,0,6) == 'Aastra'", "next-server": "192.0.2.5",
      "option-data": [{ "name": "routers", "data": "192.0.2.2" }, { "name": "phone", "data": "5060, a\\\\,b", "always-send": true }] },
    { "name": "others", "test": "not member('voip')" }],
  "subnet4": [{ "subnet": "192.0.2.0/24", "relay": { "ip-addresses": ["198.51.100.1"] },
    "option-data": [{ "code": 3, "csv-format": false, "data": "C0000201" }],
    "pools": [{ "pool": "192.0.2.128/26", "client-class": "others" }],
    "reservations": [{ "flex-id": "'x'", "ip-address": "192.0.2.130" }, { "hw-address": "02:00:00:00:00:01", "client-classes": ["voip"] },] }]
}}`;

export const keaLeases = `address,hwaddr,client_id,valid_lifetime,expire,subnet_id,fqdn_fwd,fqdn_rev,hostname,state
192.0.2.100,02:00:00:00:00:01,,3600,1893459000,1,1,1,desk.office.example.,0
192.0.2.101,02:00:00:00:00:02,,3600,1893459000,1,0,0,a&#x2cb,0
192.0.2.102,02:00:00:00:00:03,,0,1893459000,1,0,0,,0
`;

export const dnsmasqConf = `domain=lan
listen-address=192.0.2.1
server=198.51.100.53#5353
dhcp-range=set:wired,192.0.2.100,192.0.2.199,255.255.255.0,12h # A comment
dhcp-range=2001:db8::100,2001:db8::1ff,64,1d
dhcp-option=tag:wired,option:ntp-server,0.0.0.0
dhcp-option=option6:dns-server,[2001:db8::53]
dhcp-option-force=224,"a,b"
dhcp-match=set:efi,option:client-arch,7
dhcp-userclass=set:ipxe,iPXE
dhcp-boot=tag:efi,tag:!ipxe,ipxe.efi,,192.0.2.5
dhcp-host=02:00:00:00:00:01,02:00:00:00:00:02,laptop,192.0.2.10,infinite
dhcp-host=02:00:00:00:00:03,nas
dhcp-host=02:00:00:00:00:66,ignore
dhcp-ignore=tag:!known
cname=files,nas
address=/ads.example/192.0.2.9
enable-tftp`;

export const dnsmasqLeases = `0 02:00:00:00:00:01 192.0.2.100 * *
1893459000 02:00:00:00:00:02 192.0.2.101 desk 01:02:00:00:00:00:02
duid 00:01:00:01:02:03:04:05:02:00:00:00:00:ff
1893459000 7 2001:db8::100 desk 00:03:00:01:02:00:00:00:00:02
`;

const tags = (values: Record<string, string | string[]>) =>
  Object.entries(values)
    .map(([name, texts]) =>
      [texts]
        .flat()
        .map((text) => `<${name}>${text}</${name}>`)
        .join(''),
    )
    .join('\n');
const option = (OptionId: string, ...Value: string[]) => tags({ OptionId, Value });
const range = (StartRange: string, EndRange: string) => tags({ IPRange: tags({ StartRange, EndRange }) });
const LONG_ID = '56-85-98-08-00-01-00-01-27-9c-00-00-02-00-00-00-00-01';

export const windowsXml = `<?xml version="1.0"?>\n${tags({
  DHCPServer: tags({
    IPv4: tags({
      Classes: tags({ Class: tags({ Name: 'UEFI', Type: 'Vendor', Data: '0x505845' }) }),
      Filters: tags({
        Allow: 'false',
        Deny: 'true',
        Filter: ['02-00-00-00-00-66', '02-99-*'].map((MacAddress) => tags({ List: 'Deny', MacAddress })),
      }),
      Scopes: tags({
        Scope: tags({
          ScopeId: '192.0.2.0',
          Name: 'Office',
          SubnetMask: '255.255.255.0',
          StartRange: '192.0.2.100',
          EndRange: '192.0.2.199',
          LeaseDuration: '8.00:00:00',
          State: 'Active',
          ExclusionRanges: range('192.0.2.100', '192.0.2.104'),
          OptionValues: tags({
            OptionValue: [
              option('6', '192.0.2.1', '192.0.2.2'),
              option('15', 'office.example'),
              option('81', '55'),
              option('121', '8', '10', '192', '0', '2', '9'),
            ],
          }),
          Policies: tags({
            Policy: tags({
              Name: 'boot',
              Enabled: 'true',
              Condition: 'OR',
              VendorClass: ['EQ', 'UEFI*'],
              IPRanges: range('192.0.2.150', '192.0.2.159'),
              OptionValues: tags({ OptionValue: option('67', 'boot.efi') }),
            }),
          }),
          Reservations: tags({ Reservation: tags({ Name: 'nas', IPAddress: '192.0.2.10', ClientId: LONG_ID }) }),
          Leases: tags({
            Lease: tags({
              IPAddress: '192.0.2.110',
              ClientId: '02-00-00-00-00-02',
              AddressState: 'Active',
              DnsRR: 'PTR',
              HostName: 'pc.office.example',
              LeaseExpiryTime: '2030-01-02 05:50:02Z',
            }),
          }),
        }),
      }),
    }),
  }),
})}`;

export const zoneFile = String.raw`$ORIGIN .
$TTL 1D
office.example IN SOA ns.office.example. admin.office.example. ( 1 ; serial
  1h 15M 1W 300 )
  NS ns.office.example.
$ORIGIN office.example.
ns A 192.0.2.1
   60 TXT "a\;b"
10 IN 2h CNAME ns
$GENERATE 1-2 pc$ A 192.0.2.$
desk A 192.0.2.100
     DHCID AAIBY2/AuCccgoJbsaxcQc9TUapptP69lOjxfNuVAA2kjEA=
`;

export const table =
  'Name,MAC Address,IP Address,Notes\nprinter,02:00:00:00:00:01,192.0.2.10,Café\nnas,02:00:00:00:00:02,192.0.2.11,Attic\n';
export const piholeToml =
  '[dns]\nupstreams = ["198.51.100.53"]\nhosts = ["192.0.2.11 nas.lan"]\ndomain = "lan"\n[dhcp]\nactive = true\nstart = "192.0.2.100"\nend = "192.0.2.199"\nrouter = "192.0.2.254"\nhosts = ["02:00:00:00:00:01,192.0.2.10,printer"]\n';
