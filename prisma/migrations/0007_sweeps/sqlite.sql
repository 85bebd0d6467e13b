-- CreateTable
CREATE TABLE "Sweep" (
    "cidr" TEXT NOT NULL PRIMARY KEY,
    "startedAt" BIGINT NOT NULL,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "Sighting" (
    "key" TEXT NOT NULL PRIMARY KEY,
    "address" TEXT NOT NULL,
    "mac" TEXT,
    "firstSeenAt" BIGINT,
    "lastSeenAt" BIGINT,
    "wasLeased" BOOLEAN NOT NULL,
    "silentSince" BIGINT,
    "askedAt" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "KnownDevice" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "seenAt" BIGINT NOT NULL,
    "isRegular" BOOLEAN NOT NULL
);

-- CreateIndex
CREATE INDEX "KnownDevice_isRegular_seenAt_idx" ON "KnownDevice"("isRegular", "seenAt");

-- No device that has a lease, or is in the history, is new. A client identifier of type 255 holds a DUID after its
-- IAID, and one of type 1 only repeats the hardware address.
WITH "clients" AS (
    SELECT "mac", "clientId", "renewedAt" AS "at" FROM "Lease"
    UNION ALL
    SELECT "mac", "clientId", "endedAt" FROM "Tenure"
), "identifiers" AS (
    SELECT "mac" AS "id", "at" FROM "clients" WHERE "mac" IS NOT NULL
    UNION ALL
    SELECT CASE WHEN "clientId" LIKE 'ff:__:__:__:__:%' THEN substr("clientId", 16) ELSE "clientId" END, "at"
    FROM "clients" WHERE "clientId" <> '01:' || coalesce("mac", '')
)
INSERT INTO "KnownDevice" ("id", "seenAt", "isRegular") SELECT "id", max("at"), TRUE FROM "identifiers" GROUP BY "id";
