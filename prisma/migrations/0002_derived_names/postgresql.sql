-- AlterTable
ALTER TABLE "Lease" ADD COLUMN     "claimedAt" BIGINT,
ADD COLUMN     "clientFqdn" TEXT COLLATE "C",
ADD COLUMN     "fqdnFlags" INTEGER,
ADD COLUMN     "relayInformation" TEXT COLLATE "C";

-- AlterTable
ALTER TABLE "NameRule" ADD COLUMN     "clientIdOnly" BOOLEAN,
ADD COLUMN     "followsDomain" BOOLEAN,
ADD COLUMN     "transferred" TEXT COLLATE "C";

-- CreateTable
CREATE TABLE "OccupiedName" (
    "name" TEXT COLLATE "C" NOT NULL,
    "zone" TEXT COLLATE "C" NOT NULL,
    "records" TEXT COLLATE "C" NOT NULL,
    "since" BIGINT NOT NULL,

    CONSTRAINT "OccupiedName_pkey" PRIMARY KEY ("name")
);

-- CreateTable
CREATE TABLE "ZoneServers" (
    "zone" TEXT COLLATE "C" NOT NULL,
    "servers" TEXT COLLATE "C" NOT NULL,

    CONSTRAINT "ZoneServers_pkey" PRIMARY KEY ("zone")
);
