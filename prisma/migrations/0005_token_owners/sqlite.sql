-- AlterTable
ALTER TABLE "User" ADD COLUMN "passwordChangedAt" BIGINT;
ALTER TABLE "User" ADD COLUMN "roleWithdrawnAt" BIGINT;

-- RedefineTables
PRAGMA defer_foreign_keys=ON;
PRAGMA foreign_keys=OFF;
CREATE TABLE "new_ApiToken" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL,
    "secretHash" TEXT NOT NULL,
    "role" TEXT NOT NULL,
    "createdBy" TEXT NOT NULL,
    "createdAt" BIGINT NOT NULL,
    "expiresAt" BIGINT,
    "lastUsedAt" BIGINT,
    "ownerId" TEXT,
    "makerId" TEXT,
    CONSTRAINT "ApiToken_ownerId_fkey" FOREIGN KEY ("ownerId") REFERENCES "User" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
INSERT INTO "new_ApiToken" ("createdAt", "createdBy", "expiresAt", "id", "lastUsedAt", "name", "role", "secretHash") SELECT "createdAt", "createdBy", "expiresAt", "id", "lastUsedAt", "name", "role", "secretHash" FROM "ApiToken";
DROP TABLE "ApiToken";
ALTER TABLE "new_ApiToken" RENAME TO "ApiToken";
CREATE UNIQUE INDEX "ApiToken_name_key" ON "ApiToken"("name");
CREATE UNIQUE INDEX "ApiToken_secretHash_key" ON "ApiToken"("secretHash");
PRAGMA foreign_keys=ON;
PRAGMA defer_foreign_keys=OFF;

-- Earlier tokens have no owner. Their maker is found by name, through any tokens between. A user or a token that is
-- younger than the token only has the name of its issuer.
WITH RECURSIVE "made" ("name", "createdAt", "makerId") AS (
    SELECT "token"."name", "token"."createdAt", "User"."id"
    FROM "ApiToken" AS "token"
    JOIN "User" ON "User"."username" = "token"."createdBy" AND "User"."createdAt" <= "token"."createdAt"
    UNION
    SELECT "token"."name", "token"."createdAt", "made"."makerId"
    FROM "ApiToken" AS "token"
    JOIN "made" ON 'token:' || "made"."name" = "token"."createdBy" AND "made"."createdAt" <= "token"."createdAt"
)
UPDATE "ApiToken" SET "makerId" = (SELECT "makerId" FROM "made" WHERE "made"."name" = "ApiToken"."name");
