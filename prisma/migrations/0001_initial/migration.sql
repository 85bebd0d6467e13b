-- CreateTable
CREATE TABLE "Lease" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "address" TEXT NOT NULL,
    "hardwareType" INTEGER NOT NULL,
    "mac" TEXT,
    "clientId" TEXT,
    "hostname" TEXT,
    "state" TEXT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "renewedAt" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,
    "subnet" TEXT NOT NULL,
    "pool" TEXT,
    "reserved" BOOLEAN NOT NULL,
    "overflowed" BOOLEAN NOT NULL,
    "classes" TEXT NOT NULL,
    "userClasses" TEXT NOT NULL,
    "vendorClass" TEXT,
    "interface" TEXT,
    "relay" TEXT,
    "circuitId" TEXT,
    "remoteId" TEXT,
    "fqdn" TEXT,
    "dnsStatus" TEXT NOT NULL,
    "dnsError" TEXT
);

-- CreateTable
CREATE TABLE "Tenure" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "address" TEXT NOT NULL,
    "mac" TEXT,
    "clientId" TEXT,
    "hostname" TEXT,
    "fqdn" TEXT,
    "subnet" TEXT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT NOT NULL,
    "ending" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "UserClass" (
    "value" TEXT NOT NULL PRIMARY KEY,
    "firstSeen" BIGINT NOT NULL,
    "lastSeen" BIGINT NOT NULL,
    "lastMac" TEXT
);

-- CreateTable
CREATE TABLE "Binding" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "fqdn" TEXT NOT NULL,
    "requestedFqdn" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "hardwareType" INTEGER NOT NULL,
    "mac" TEXT,
    "clientId" TEXT,
    "hostname" TEXT,
    "subnet" TEXT NOT NULL,
    "classes" TEXT NOT NULL,
    "origin" TEXT NOT NULL,
    "onConflict" TEXT NOT NULL,
    "mayTakeOver" BOOLEAN NOT NULL,
    "owner" TEXT NOT NULL,
    "ownerRecord" TEXT NOT NULL,
    "ttlSeconds" INTEGER NOT NULL,
    "wantsForward" BOOLEAN NOT NULL,
    "forward" TEXT NOT NULL,
    "forwardZone" TEXT,
    "reverse" TEXT NOT NULL,
    "reverseZone" TEXT,
    "conflictId" TEXT,
    "since" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Conflict" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "fqdn" TEXT NOT NULL,
    "status" TEXT NOT NULL,
    "outcome" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "holder" TEXT NOT NULL,
    "claimant" TEXT NOT NULL,
    "resolution" TEXT,
    "count" INTEGER NOT NULL,
    "firstSeen" BIGINT NOT NULL,
    "lastSeen" BIGINT NOT NULL,
    "parties" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "NameEvent" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "fqdn" TEXT NOT NULL,
    "at" BIGINT NOT NULL,
    "kind" TEXT NOT NULL,
    "detail" TEXT NOT NULL,
    "mac" TEXT,
    "address" TEXT
);

-- CreateTable
CREATE TABLE "NameRule" (
    "device" TEXT NOT NULL PRIMARY KEY,
    "mac" TEXT,
    "fqdn" TEXT,
    "sameAs" TEXT,
    "by" TEXT NOT NULL,
    "at" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "UpdatedName" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "zone" TEXT NOT NULL,
    "records" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "ZoneSerial" (
    "zone" TEXT NOT NULL PRIMARY KEY,
    "serial" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Migration" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "appliedAt" BIGINT NOT NULL
);

-- CreateIndex
CREATE INDEX "Tenure_address_idx" ON "Tenure"("address");

-- CreateIndex
CREATE INDEX "Tenure_mac_idx" ON "Tenure"("mac");

-- CreateIndex
CREATE INDEX "NameEvent_fqdn_idx" ON "NameEvent"("fqdn");
