CREATE TABLE `__new_files` (
	`project_id` text NOT NULL,
	`environment` text NOT NULL,
	`path` text NOT NULL,
	`locale` text NOT NULL,
	`chunk` text NOT NULL,
	`held` text NOT NULL,
	`blob` text,
	`errors` text NOT NULL,
	PRIMARY KEY(`project_id`, `environment`, `path`, `locale`),
	FOREIGN KEY (`project_id`) REFERENCES `projects`(`id`) ON UPDATE no action ON DELETE cascade
);
--> statement-breakpoint
INSERT INTO `__new_files`("project_id", "environment", "path", "locale", "chunk", "held", "blob", "errors") SELECT "project_id", "environment", "path", "locale", "chunk", "held", "blob", "errors" FROM `files`;--> statement-breakpoint
DROP TABLE `files`;--> statement-breakpoint
ALTER TABLE `__new_files` RENAME TO `files`;
