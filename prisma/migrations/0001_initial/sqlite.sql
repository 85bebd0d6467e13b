-- CreateTable
CREATE TABLE "User" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "username" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "passwordHash" TEXT,
    "oidcSubject" TEXT,
    "disabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "lastSignInAt" BIGINT
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "secretHash" TEXT NOT NULL,
    "userId" TEXT NOT NULL,
    "address" TEXT NOT NULL,
    "userAgent" TEXT,
    "createdAt" BIGINT NOT NULL,
    "lastSeenAt" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,
    CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT,
    "lastUsedAt" BIGINT
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" BIGINT NOT NULL,
    "by" TEXT NOT NULL,
    "address" TEXT,
    "action" TEXT NOT NULL,
    "target" TEXT,
    "detail" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Term" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "number" INTEGER NOT NULL,
    "holder" TEXT,
    "since" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,
    "successor" TEXT,
    "position" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "Change" (
    "position" BIGINT NOT NULL PRIMARY KEY,
    "at" BIGINT NOT NULL,
    "body" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Node" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "run" TEXT,
    "version" TEXT NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "seenAt" BIGINT NOT NULL,
    "lagMs" BIGINT NOT NULL,
    "skewMs" BIGINT NOT NULL,
    "report" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Message" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "recipient" TEXT NOT NULL,
    "at" BIGINT NOT NULL,
    "body" BLOB NOT NULL
);

-- CreateTable
CREATE TABLE "ConfigRevision" (
    "revision" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "at" BIGINT NOT NULL,
    "by" TEXT NOT NULL,
    "source" TEXT NOT NULL,
    "summary" TEXT NOT NULL,
    "changeCount" INTEGER NOT NULL
);

-- CreateTable
CREATE TABLE "ConfigEntry" (
    "id" INTEGER NOT NULL,
    "addedIn" INTEGER NOT NULL,
    "removedIn" INTEGER,
    "parentId" INTEGER NOT NULL,
    "kind" TEXT NOT NULL,
    "key" TEXT NOT NULL,
    "position" REAL NOT NULL,
    "value" TEXT NOT NULL,

    PRIMARY KEY ("id", "addedIn")
);

-- CreateTable
CREATE TABLE "ConfigFile" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "digest" TEXT NOT NULL
);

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
    "dnsError" TEXT,
    "importedIn" INTEGER,
    "prefixLength" INTEGER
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
CREATE TABLE "Identity" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Migration" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "appliedAt" BIGINT NOT NULL
);

-- CreateIndex
CREATE UNIQUE INDEX "User_username_key" ON "User"("username");

-- CreateIndex
CREATE UNIQUE INDEX "User_oidcSubject_key" ON "User"("oidcSubject");

-- CreateIndex
CREATE UNIQUE INDEX "Session_secretHash_key" ON "Session"("secretHash");

-- CreateIndex
CREATE INDEX "Session_userId_idx" ON "Session"("userId");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_name_key" ON "ApiToken"("name");

-- CreateIndex
CREATE UNIQUE INDEX "ApiToken_secretHash_key" ON "ApiToken"("secretHash");

-- CreateIndex
CREATE INDEX "ConfigEntry_addedIn_idx" ON "ConfigEntry"("addedIn");

-- CreateIndex
CREATE INDEX "ConfigEntry_removedIn_idx" ON "ConfigEntry"("removedIn");

-- CreateIndex
CREATE INDEX "Tenure_address_idx" ON "Tenure"("address");

-- CreateIndex
CREATE INDEX "Tenure_mac_idx" ON "Tenure"("mac");

-- CreateIndex
CREATE INDEX "NameEvent_fqdn_idx" ON "NameEvent"("fqdn");
