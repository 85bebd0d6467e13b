-- AlterTable
ALTER TABLE "Sighting" ADD COLUMN "otherMacs" TEXT;
