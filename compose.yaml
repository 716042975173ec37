services:
  localeops:
    build: .
    image: localeops
    restart: unless-stopped
    # Put a reverse proxy with TLS in front of it.
    ports: ["127.0.0.1:4180:4180"]
    env_file:
      - path: .env
        required: false
    volumes: ["data:/data"]
    read_only: true
    tmpfs: [/tmp]
    cap_drop: [ALL]
    security_opt: ["no-new-privileges:true"]
    # Requests in flight get ten seconds to finish.
    stop_grace_period: 30s

volumes:
  data:
