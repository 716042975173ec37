DROP INDEX "localeops"."files_identity";--> statement-breakpoint
CREATE UNIQUE INDEX "files_identity" ON "localeops"."files" USING btree ("project_id",indexed("environment"),indexed("path"),"locale");