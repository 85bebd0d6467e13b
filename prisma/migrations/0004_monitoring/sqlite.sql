-- CreateTable
CREATE TABLE "SeriesChunk" (
    "series" TEXT NOT NULL,
    "stepSeconds" INTEGER NOT NULL,
    "start" BIGINT NOT NULL,
    "values" TEXT NOT NULL,

    PRIMARY KEY ("series", "stepSeconds", "start")
);

-- CreateTable
CREATE TABLE "WebhookEvent" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "owner" TEXT NOT NULL,
    "value" TEXT NOT NULL
);

-- CreateTable
CREATE TABLE "RaisedAlert" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "owner" TEXT NOT NULL,
    "value" TEXT NOT NULL
);

-- CreateIndex
CREATE INDEX "SeriesChunk_stepSeconds_start_idx" ON "SeriesChunk"("stepSeconds", "start");
