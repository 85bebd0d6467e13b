-- CreateTable
CREATE TABLE "User" (
    "id" TEXT COLLATE "C" NOT NULL,
    "username" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "passwordHash" TEXT COLLATE "C",
    "oidcSubject" TEXT COLLATE "C",
    "disabled" BOOLEAN NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "lastSignInAt" BIGINT,

    CONSTRAINT "User_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Session" (
    "id" TEXT COLLATE "C" NOT NULL,
    "secretHash" TEXT COLLATE "C" NOT NULL,
    "userId" TEXT COLLATE "C" NOT NULL,
    "address" TEXT COLLATE "C" NOT NULL,
    "userAgent" TEXT COLLATE "C",
    "createdAt" BIGINT NOT NULL,
    "lastSeenAt" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,

    CONSTRAINT "Session_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ApiToken" (
    "id" TEXT COLLATE "C" NOT NULL,
    "name" TEXT COLLATE "C" NOT NULL,
    "secretHash" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "createdBy" TEXT COLLATE "C" NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT,
    "lastUsedAt" BIGINT,

    CONSTRAINT "ApiToken_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "AuditEntry" (
    "id" SERIAL NOT NULL,
    "at" BIGINT NOT NULL,
    "by" TEXT COLLATE "C" NOT NULL,
    "address" TEXT COLLATE "C",
    "action" TEXT COLLATE "C" NOT NULL,
    "target" TEXT COLLATE "C",
    "detail" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "AuditEntry_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Term" (
    "id" INTEGER NOT NULL,
    "number" INTEGER NOT NULL,
    "holder" TEXT COLLATE "C",
    "since" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,
    "successor" TEXT COLLATE "C",
    "position" BIGINT NOT NULL,

    CONSTRAINT "Term_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Change" (
    "position" BIGINT NOT NULL,
    "at" BIGINT NOT NULL,
    "body" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Change_pkey" PRIMARY KEY ("position")
);

-- CreateTable
CREATE TABLE "Node" (
    "name" TEXT COLLATE "C" NOT NULL,
    "run" TEXT COLLATE "C",
    "version" TEXT COLLATE "C" NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "seenAt" BIGINT NOT NULL,
    "lagMs" BIGINT NOT NULL,
    "skewMs" BIGINT NOT NULL,
    "report" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Node_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Message" (
    "id" TEXT COLLATE "C" NOT NULL,
    "recipient" TEXT COLLATE "C" NOT NULL,
    "at" BIGINT NOT NULL,
    "body" BYTEA NOT NULL,

    CONSTRAINT "Message_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ConfigRevision" (
    "revision" INTEGER NOT NULL,
    "at" BIGINT NOT NULL,
    "by" TEXT COLLATE "C" NOT NULL,
    "source" TEXT COLLATE "C" NOT NULL,
    "summary" TEXT COLLATE "C" NOT NULL,
    "changeCount" INTEGER NOT NULL,

    CONSTRAINT "ConfigRevision_pkey" PRIMARY KEY ("revision")
);

-- CreateTable
CREATE TABLE "ConfigEntry" (
    "id" INTEGER NOT NULL,
    "addedIn" INTEGER NOT NULL,
    "removedIn" INTEGER,
    "parentId" INTEGER NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "key" TEXT COLLATE "C" NOT NULL,
    "position" DOUBLE PRECISION NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ConfigEntry_pkey" PRIMARY KEY ("id","addedIn")
);

-- CreateTable
CREATE TABLE "ConfigFile" (
    "id" INTEGER NOT NULL,
    "digest" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ConfigFile_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Lease" (
    "key" TEXT COLLATE "C" NOT NULL,
    "address" TEXT COLLATE "C" NOT NULL,
    "hardwareType" INTEGER NOT NULL,
    "mac" TEXT COLLATE "C",
    "clientId" TEXT COLLATE "C",
    "hostname" TEXT COLLATE "C",
    "state" TEXT COLLATE "C" NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "renewedAt" BIGINT NOT NULL,
    "expiresAt" BIGINT NOT NULL,
    "subnet" TEXT COLLATE "C" NOT NULL,
    "pool" TEXT COLLATE "C",
    "reserved" BOOLEAN NOT NULL,
    "overflowed" BOOLEAN NOT NULL,
    "classes" TEXT COLLATE "C" NOT NULL,
    "userClasses" TEXT COLLATE "C" NOT NULL,
    "vendorClass" TEXT COLLATE "C",
    "interface" TEXT COLLATE "C",
    "relay" TEXT COLLATE "C",
    "circuitId" TEXT COLLATE "C",
    "remoteId" TEXT COLLATE "C",
    "fqdn" TEXT COLLATE "C",
    "dnsStatus" TEXT COLLATE "C" NOT NULL,
    "dnsError" TEXT COLLATE "C",
    "importedIn" INTEGER,
    "prefixLength" INTEGER,

    CONSTRAINT "Lease_pkey" PRIMARY KEY ("key")
);

-- CreateTable
CREATE TABLE "Tenure" (
    "id" BIGSERIAL NOT NULL,
    "address" TEXT COLLATE "C" NOT NULL,
    "mac" TEXT COLLATE "C",
    "clientId" TEXT COLLATE "C",
    "hostname" TEXT COLLATE "C",
    "fqdn" TEXT COLLATE "C",
    "subnet" TEXT COLLATE "C" NOT NULL,
    "startedAt" BIGINT NOT NULL,
    "endedAt" BIGINT NOT NULL,
    "ending" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Tenure_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "UserClass" (
    "value" TEXT COLLATE "C" NOT NULL,
    "firstSeen" BIGINT NOT NULL,
    "lastSeen" BIGINT NOT NULL,
    "lastMac" TEXT COLLATE "C",

    CONSTRAINT "UserClass_pkey" PRIMARY KEY ("value")
);

-- CreateTable
CREATE TABLE "Binding" (
    "id" BIGINT NOT NULL,
    "fqdn" TEXT COLLATE "C" NOT NULL,
    "requestedFqdn" TEXT COLLATE "C" NOT NULL,
    "address" TEXT COLLATE "C" NOT NULL,
    "role" TEXT COLLATE "C" NOT NULL,
    "hardwareType" INTEGER NOT NULL,
    "mac" TEXT COLLATE "C",
    "clientId" TEXT COLLATE "C",
    "hostname" TEXT COLLATE "C",
    "subnet" TEXT COLLATE "C" NOT NULL,
    "classes" TEXT COLLATE "C" NOT NULL,
    "origin" TEXT COLLATE "C" NOT NULL,
    "onConflict" TEXT COLLATE "C" NOT NULL,
    "mayTakeOver" BOOLEAN NOT NULL,
    "owner" TEXT COLLATE "C" NOT NULL,
    "ownerRecord" TEXT COLLATE "C" NOT NULL,
    "ttlSeconds" INTEGER NOT NULL,
    "wantsForward" BOOLEAN NOT NULL,
    "forward" TEXT COLLATE "C" NOT NULL,
    "forwardZone" TEXT COLLATE "C",
    "reverse" TEXT COLLATE "C" NOT NULL,
    "reverseZone" TEXT COLLATE "C",
    "conflictId" TEXT COLLATE "C",
    "since" BIGINT NOT NULL,

    CONSTRAINT "Binding_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "Conflict" (
    "id" TEXT COLLATE "C" NOT NULL,
    "fqdn" TEXT COLLATE "C" NOT NULL,
    "status" TEXT COLLATE "C" NOT NULL,
    "outcome" TEXT COLLATE "C" NOT NULL,
    "summary" TEXT COLLATE "C" NOT NULL,
    "holder" TEXT COLLATE "C" NOT NULL,
    "claimant" TEXT COLLATE "C" NOT NULL,
    "resolution" TEXT COLLATE "C",
    "count" BIGINT NOT NULL,
    "firstSeen" BIGINT NOT NULL,
    "lastSeen" BIGINT NOT NULL,
    "parties" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Conflict_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NameEvent" (
    "id" BIGSERIAL NOT NULL,
    "fqdn" TEXT COLLATE "C" NOT NULL,
    "at" BIGINT NOT NULL,
    "kind" TEXT COLLATE "C" NOT NULL,
    "detail" TEXT COLLATE "C" NOT NULL,
    "mac" TEXT COLLATE "C",
    "address" TEXT COLLATE "C",

    CONSTRAINT "NameEvent_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "NameRule" (
    "device" TEXT COLLATE "C" NOT NULL,
    "mac" TEXT COLLATE "C",
    "fqdn" TEXT COLLATE "C",
    "sameAs" TEXT COLLATE "C",
    "by" TEXT COLLATE "C" NOT NULL,
    "at" BIGINT NOT NULL,

    CONSTRAINT "NameRule_pkey" PRIMARY KEY ("device")
);

-- CreateTable
CREATE TABLE "UpdatedName" (
    "name" TEXT COLLATE "C" NOT NULL,
    "zone" TEXT COLLATE "C" NOT NULL,
    "records" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "UpdatedName_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "ZoneSerial" (
    "zone" TEXT COLLATE "C" NOT NULL,
    "serial" BIGINT NOT NULL,

    CONSTRAINT "ZoneSerial_pkey" PRIMARY KEY ("zone")
);

-- CreateTable
CREATE TABLE "Identity" (
    "name" TEXT COLLATE "C" NOT NULL,
    "value" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "Identity_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "Migration" (
    "name" TEXT COLLATE "C" NOT NULL,
    "appliedAt" BIGINT NOT NULL,

    CONSTRAINT "Migration_pkey" PRIMARY KEY ("name")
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

-- AddForeignKey
ALTER TABLE "Session" ADD CONSTRAINT "Session_userId_fkey" FOREIGN KEY ("userId") REFERENCES "User"("id") ON DELETE CASCADE ON UPDATE CASCADE;
