-- AlterTable
ALTER TABLE "Lease" ADD COLUMN "claimedAt" BIGINT;
ALTER TABLE "Lease" ADD COLUMN "clientFqdn" TEXT;
ALTER TABLE "Lease" ADD COLUMN "fqdnFlags" INTEGER;
ALTER TABLE "Lease" ADD COLUMN "relayInformation" TEXT;

-- AlterTable
ALTER TABLE "NameRule" ADD COLUMN "clientIdOnly" BOOLEAN;
ALTER TABLE "NameRule" ADD COLUMN "followsDomain" BOOLEAN;
ALTER TABLE "NameRule" ADD COLUMN "transferred" TEXT;

-- CreateTable
CREATE TABLE "OccupiedName" (
    "name" TEXT NOT NULL PRIMARY KEY,
    "zone" TEXT NOT NULL,
    "records" TEXT NOT NULL,
    "since" BIGINT NOT NULL
);

-- CreateTable
CREATE TABLE "ZoneServers" (
    "zone" TEXT NOT NULL PRIMARY KEY,
    "servers" TEXT NOT NULL
);
